<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cairn</groupId>
    <artifactId>cairn-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cairn-archive</artifactId>
  <name>Cairn archive</name>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-library</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-test-kit</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cairn</groupId>
      <artifactId>cairn-archetype</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-indexer-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>local-index</goal>
            </goals>
            <configuration>
              <inputDir>${cairn.root}/distributions/app/target/cairn/bundles</inputDir>
              <baseFile>${cairn.root}/distributions/app/target/cairn</baseFile>
              <outputFile>${project.build.directory}/index.xml</outputFile>
              <includeGzip>false</includeGzip>
              <indexName>Cairn ${project.version}</indexName>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="version" value="${project.version}"/>
                <ant antfile="archive.xml" inheritRefs="true"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
