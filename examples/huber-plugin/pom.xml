<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>huber-plugin</artifactId>
  <version>1.0.0</version>

  <properties>
    <robustcal.version>1.1.0</robustcal.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <!-- Provided: the host has the API, and a second copy would be a different class. -->
    <dependency><groupId>org.robustcal</groupId><artifactId>plugin-api</artifactId><version>${robustcal.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>sage</artifactId><version>${robustcal.version}</version></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
        <configuration>
          <!-- Writes META-INF/extensions.idx. javac 23 and later run it only if it is named. -->
          <annotationProcessorPaths>
            <path><groupId>org.pf4j</groupId><artifactId>pf4j</artifactId><version>3.16.1</version></path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <!-- Puts sage and its libraries inside the jar. -->
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals><goal>shade</goal></goals>
            <configuration>
              <outputFile>${project.build.directory}/plugin/huber-plugin.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/extensions.idx</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Plugin-Id>huber-plugin</Plugin-Id>
                    <Plugin-Version>${project.version}</Plugin-Version>
                    <Plugin-Requires>&gt;=${robustcal.version}</Plugin-Requires>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
