<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.robustcal</groupId><artifactId>robustcal-parent</artifactId><version>1.1.0</version></parent>
  <artifactId>sky-plugin</artifactId>
  <description>Sky models, prediction, simulation and the flux check</description>

  <properties>
    <compiler.modules>jdk.incubator.vector</compiler.modules>
    <compiler.failOnWarning>false</compiler.failOnWarning>
  </properties>

  <dependencies>
    <dependency><groupId>org.robustcal</groupId><artifactId>plugin-api</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>support</artifactId></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>test-support</artifactId></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>gains</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>gov.nasa.gsfc.heasarc</groupId><artifactId>nom-tam-fits</artifactId></dependency>
  </dependencies>

  <build><plugins><plugin><artifactId>maven-shade-plugin</artifactId></plugin></plugins></build>
</project>
