<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cairn</groupId>
    <artifactId>cairn-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cairn-server</artifactId>
  <name>Cairn container and HTTP API</name>

  <dependencies>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-mapper</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-store</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-quality</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-commands</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-control</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-text</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.fileinstall</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.cm</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
