<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cairn</groupId>
    <artifactId>cairn-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cairn-system</artifactId>
  <name>Cairn system tests</name>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- These take long. CI runs them, with -Plong. -->
    <long.tests>VendorKitIT,ArchiveIT,BundleLeakIT,LoopsIT,KidnapIT</long.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.java-websocket</groupId>
      <artifactId>Java-WebSocket</artifactId>
      <version>1.6.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-test-kit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-library</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-archive</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>biz.aQute.bnd</groupId>
      <artifactId>biz.aQute.bndlib</artifactId>
      <version>${bnd.version}</version>
      <scope>test</scope>
      <!-- Its copy of the OSGi API is older than Felix needs. -->
      <exclusions>
        <exclusion>
          <groupId>org.osgi</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Builds the distribution first, and puts its bundles on the class path. -->
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-app</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- Most of these tests spend their time waiting for a container. -->
          <forkCount>2</forkCount>
          <excludes>
            <exclude>${long.tests}</exclude>
          </excludes>
          <systemPropertyVariables>
            <!-- Felix reads this once, perhaps in a test that runs before Pax Exam has set it. -->
            <java.protocol.handler.pkgs>org.ops4j.pax.url</java.protocol.handler.pkgs>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>long</id>
      <properties>
        <long.tests>none</long.tests>
      </properties>
    </profile>
  </profiles>
</project>
