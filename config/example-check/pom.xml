<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.robustcal</groupId><artifactId>robustcal-parent</artifactId><version>1.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>example-check</artifactId>
  <description>Puts the examples, which have no parent project, through the type checkers</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency><groupId>org.robustcal</groupId><artifactId>host</artifactId></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>sage</artifactId></dependency>
  </dependencies>

  <build>
    <sourceDirectory>../../examples</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration><excludes><exclude>**/target/**</exclude></excludes></configuration>
      </plugin>
    </plugins>
  </build>
</project>
