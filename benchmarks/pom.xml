<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.robustcal</groupId><artifactId>robustcal-parent</artifactId><version>1.1.0</version></parent>
  <artifactId>benchmarks</artifactId>
  <description>JMH benchmarks of the kernels, and whole runs beside other calibrators</description>
  <properties>
    <jmh.version>1.37</jmh.version>
    <compiler.modules>jdk.incubator.vector</compiler.modules>
    <compiler.failOnWarning>false</compiler.failOnWarning>
    <maven.install.skip>true</maven.install.skip>
  </properties>
  <dependencies>
    <dependency><groupId>org.robustcal</groupId><artifactId>plugin-api</artifactId></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>sage</artifactId></dependency>
    <dependency><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId><version>${jmh.version}</version></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path><groupId>org.openjdk.jmh</groupId><artifactId>jmh-generator-annprocess</artifactId><version>${jmh.version}</version></path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin><artifactId>maven-shade-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
