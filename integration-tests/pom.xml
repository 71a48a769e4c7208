<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.robustcal</groupId><artifactId>robustcal-parent</artifactId><version>1.1.0</version></parent>
  <artifactId>integration-tests</artifactId>
  <description>Tests of the packaged product from outside, and of the rules between modules</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <!-- These three are here to be built first. -->
    <dependency><groupId>org.robustcal</groupId><artifactId>spark-runner</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>distribution</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
    <dependency><groupId>org.example</groupId><artifactId>huber-plugin</artifactId><version>1.0.0</version><type>pom</type><scope>test</scope></dependency>
    <dependency><groupId>org.example</groupId><artifactId>tilt-plugin</artifactId><version>1.0.0</version><type>pom</type><scope>test</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>test-support</artifactId></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.4.1</version><scope>test</scope></dependency>
    <dependency><groupId>com.github.siom79.japicmp</groupId><artifactId>japicmp</artifactId><version>0.27.0</version><scope>test</scope></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId><version>2.20.0</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-jar-plugin</artifactId><configuration><skipIfEmpty>true</skipIfEmpty></configuration></plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <systemPropertyVariables>
            <robustcal.checkout>${maven.multiModuleProjectDirectory}</robustcal.checkout>
            <robustcal.version>${project.version}</robustcal.version>
          </systemPropertyVariables>
        </configuration>
        <executions><execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution></executions>
      </plugin>
    </plugins>
  </build>
</project>
