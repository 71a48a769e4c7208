<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.robustcal</groupId>
  <artifactId>robustcal-parent</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>
  <name>robustcal</name>
  <description>Robust direction-dependent calibration for radio interferometers</description>

  <modules>
    <module>plugin-api</module>
    <module>support</module>
    <module>test-support</module>
    <module>parset</module>
    <module>host</module>
    <module>experiment</module>
    <module>file-steps</module>
    <module>prepare-plugin</module>
    <module>fits-io</module>
    <module>ms-io</module>
    <module>solutions-io</module>
    <module>gains</module>
    <module>gains-plugin</module>
    <module>sky-plugin</module>
    <module>beam-plugin</module>
    <module>sage</module>
    <module>robust-cal-plugin</module>
    <module>gaussian-cal-plugin</module>
    <module>report-plugin</module>
    <module>spark-runner</module>
    <module>distribution</module>
    <module>benchmarks</module>
    <!-- A project of its own, listed so that the tests can try it in the package. -->
    <module>examples/huber-plugin</module>
    <module>examples/tilt-plugin</module>
    <module>integration-tests</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <!-- Not "release": that hides the incubator module's internals from javac. -->
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <pf4j.version>3.16.1</pf4j.version>
    <slf4j.version>2.0.17</slf4j.version>
    <!-- A module with vector kernels sets these two: javac 17 cannot silence its incubator warning. -->
    <compiler.modules>java.base</compiler.modules>
    <compiler.failOnWarning>true</compiler.failOnWarning>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.robustcal</groupId><artifactId>plugin-api</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.robustcal</groupId><artifactId>support</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.robustcal</groupId><artifactId>host</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.robustcal</groupId><artifactId>sage</artifactId><version>${project.version}</version></dependency>
      <dependency><groupId>org.robustcal</groupId><artifactId>test-support</artifactId><version>${project.version}</version><scope>test</scope></dependency>
      <dependency><groupId>org.pf4j</groupId><artifactId>pf4j</artifactId><version>${pf4j.version}</version></dependency>
      <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>${slf4j.version}</version></dependency>
      <dependency><groupId>gov.nasa.gsfc.heasarc</groupId><artifactId>nom-tam-fits</artifactId><version>1.21.2</version></dependency>
      <dependency>
        <groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.13.2</version>
        <exclusions><exclusion><groupId>com.google.errorprone</groupId><artifactId>*</artifactId></exclusion></exclusions>
      </dependency>
      <dependency><groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>6.1.3</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version><scope>provided</scope></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-clean-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
        <plugin><artifactId>maven-jar-plugin</artifactId><version>3.4.2</version></plugin>
        <plugin><artifactId>maven-install-plugin</artifactId><version>3.1.4</version></plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <compilerArgs>
              <arg>--add-modules=${compiler.modules}</arg>
              <arg>-Xlint:-options</arg>
              <!-- Linking each concatenation at run time costs milliseconds of every start. -->
              <arg>-XDstringConcat=inline</arg>
            </compilerArgs>
            <!-- Named, because javac 23 and later run no processor that they merely find. -->
            <annotationProcessorPaths>
              <path><groupId>org.pf4j</groupId><artifactId>pf4j</artifactId><version>${pf4j.version}</version></path>
            </annotationProcessorPaths>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <argLine>--add-modules=jdk.incubator.vector -Xmx2g</argLine>
            <systemPropertyVariables>
              <robustcal.checkout>${maven.multiModuleProjectDirectory}</robustcal.checkout>
              <jqwik.database>${project.build.directory}/jqwik-database</jqwik.database>
              <jqwik.reporting.onlyfailures>true</jqwik.reporting.onlyfailures>
              <jqwik.seeds.whenfixed>ALLOW</jqwik.seeds.whenfixed>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <!-- A plugin module names this to get target/plugin/NAME.jar, with its libraries inside. -->
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.1</version>
          <executions>
            <execution>
              <phase>package</phase>
              <goals><goal>shade</goal></goals>
              <configuration>
                <outputFile>${project.build.directory}/plugin/${project.artifactId}.jar</outputFile>
                <createDependencyReducedPom>false</createDependencyReducedPom>
                <artifactSet><excludes><exclude>org.slf4j:*</exclude></excludes></artifactSet>
                <filters>
                  <filter>
                    <artifact>*:*</artifact>
                    <excludes>
                      <exclude>META-INF/MANIFEST.MF</exclude>
                      <exclude>META-INF/maven/**</exclude>
                      <exclude>**/module-info.class</exclude>
                    </excludes>
                  </filter>
                </filters>
                <transformers>
                  <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                    <resource>META-INF/extensions.idx</resource>
                  </transformer>
                  <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                    <manifestEntries>
                      <Plugin-Id>${project.artifactId}</Plugin-Id>
                      <Plugin-Version>${project.version}</Plugin-Version>
                      <Plugin-Description>${project.description}</Plugin-Description>
                      <Plugin-Requires>&gt;=${project.version}</Plugin-Requires>
                    </manifestEntries>
                  </transformer>
                </transformers>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <!-- A module that other projects build on names these two. They run late, so a plain build skips them. -->
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <version>3.3.1</version>
          <executions><execution><phase>verify</phase><goals><goal>jar-no-fork</goal></goals></execution></executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.11.2</version>
          <configuration>
            <quiet>true</quiet>
            <doclint>all,-missing</doclint>
            <additionalOptions><additionalOption>--add-modules=${compiler.modules}</additionalOption></additionalOptions>
            <excludePackageNames>org.robustcal.host.*</excludePackageNames>
          </configuration>
          <executions><execution><phase>verify</phase><goals><goal>jar</goal></goals></execution></executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <!-- The linters run once, from the top, so that they also see the examples. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.5.0</version>
        <inherited>false</inherited>
        <configuration>
          <java>
            <includes><include>**/*.java</include></includes>
            <excludes><exclude>**/target/**</exclude></excludes>
            <palantirJavaFormat><version>2.89.0</version></palantirJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- The linters on all code, and the type checkers on the source. -->
      <id>lint</id>
      <activation><property><name>env.CI</name><value>true</value></property></activation>
      <modules><module>config/example-check</module></modules>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <failOnWarning>${compiler.failOnWarning}</failOnWarning>
                  <showWarnings>true</showWarnings>
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:all,-processing,-options,-classfile</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -Xep:ArrayRecordComponent:OFF -XepOpt:NullAway:AnnotatedPackages=org.robustcal -XepExcludedPaths:.*/(generated-sources|test-support)/.*</arg>
                  </compilerArgs>
                  <annotationProcessorPaths combine.children="append">
                    <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                    <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.13.2</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <inherited>false</inherited>
            <executions><execution><phase>validate</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <inherited>false</inherited>
            <dependencies>
              <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
            </dependencies>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/config/checkstyle.xml</configLocation>
              <sourceDirectories><directory>${project.basedir}</directory></sourceDirectories>
              <excludes>**/target/**</excludes>
            </configuration>
            <executions><execution><phase>validate</phase><goals><goal>check</goal></goals></execution></executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
