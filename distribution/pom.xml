<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.robustcal</groupId><artifactId>robustcal-parent</artifactId><version>1.1.0</version></parent>
  <artifactId>distribution</artifactId>
  <packaging>pom</packaging>
  <description>The package: launcher, host and bundled plugins</description>

  <dependencies>
    <dependency><groupId>org.robustcal</groupId><artifactId>host</artifactId></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>experiment</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>${slf4j.version}</version></dependency>
    <!-- Provided, which builds the plugins first but keeps them out of lib/. -->
    <dependency><groupId>org.robustcal</groupId><artifactId>file-steps</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>prepare-plugin</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>fits-io</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>ms-io</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>solutions-io</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>gains-plugin</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>sky-plugin</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>beam-plugin</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>robust-cal-plugin</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>gaussian-cal-plugin</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>report-plugin</artifactId><version>${project.version}</version><scope>provided</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>src/main/assembly/package.xml</descriptor></descriptors>
              <finalName>robustcal-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
