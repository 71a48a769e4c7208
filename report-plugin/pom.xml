<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.robustcal</groupId><artifactId>robustcal-parent</artifactId><version>1.1.0</version></parent>
  <artifactId>report-plugin</artifactId>
  <description>Quick-look images and the HTML report</description>

  <dependencies>
    <dependency><groupId>org.robustcal</groupId><artifactId>plugin-api</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>support</artifactId></dependency>
    <dependency><groupId>org.robustcal</groupId><artifactId>test-support</artifactId></dependency>
    <dependency><groupId>gov.nasa.gsfc.heasarc</groupId><artifactId>nom-tam-fits</artifactId></dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId><artifactId>JTransforms</artifactId><version>3.2</version>
      <exclusions><exclusion><groupId>junit</groupId><artifactId>junit</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>com.fasterxml.jackson.jr</groupId><artifactId>jackson-jr-objects</artifactId><version>2.21.4</version><scope>test</scope></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId></dependency>
    <!-- PageTemplate.java names this version in the path of the files that it inlines. -->
    <dependency><groupId>org.webjars.npm</groupId><artifactId>uplot</artifactId><version>1.6.30</version></dependency>
  </dependencies>

  <build><plugins><plugin><artifactId>maven-shade-plugin</artifactId></plugin></plugins></build>
</project>
