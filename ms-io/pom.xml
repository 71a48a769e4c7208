<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.robustcal</groupId><artifactId>robustcal-parent</artifactId><version>1.1.0</version></parent>
  <artifactId>ms-io</artifactId>
  <description>Measurement Sets, through casacore</description>

  <dependencies>
    <dependency><groupId>org.robustcal</groupId><artifactId>plugin-api</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>support</artifactId></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>test-support</artifactId></dependency>
  </dependencies>

  <build><plugins><plugin><artifactId>maven-shade-plugin</artifactId></plugin></plugins></build>

  <profiles>
    <profile>
      <id>casacore</id>
      <activation><os><family>unix</family></os></activation>
      <build>
        <plugins>
          <plugin>
            <!-- The script builds the JNI layer if it finds casacore, and otherwise says what is missing. -->
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <phase>process-resources</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>sh</executable>
                  <arguments>
                    <argument>${project.basedir}/src/main/native/build.sh</argument>
                    <argument>${java.home}</argument>
                    <argument>${project.build.directory}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
