<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>org.robustcal</groupId><artifactId>robustcal-parent</artifactId><version>1.1.0</version></parent>
  <artifactId>plugin-api</artifactId>
  <description>The interfaces and data types of robustcal plugins</description>

  <dependencies>
    <dependency><groupId>org.pf4j</groupId><artifactId>pf4j</artifactId></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-source-plugin</artifactId></plugin>
      <plugin><artifactId>maven-javadoc-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
