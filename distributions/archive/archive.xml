<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the application with all that a developer needs, so that nobody needs a checkout. -->
<project default="archive">
  <property name="root" location="../.."/>
  <property name="cairn" location="../app/target/cairn"/>
  <property name="group" location="target/repository/org/cairn"/>

  <macrodef name="artifact">
    <attribute name="id"/>
    <attribute name="module"/>
    <sequential>
      <copy file="${root}/@{module}/pom.xml" tofile="${group}/@{id}/${version}/@{id}-${version}.pom"/>
      <copy todir="${group}/@{id}/${version}">
        <fileset dir="${root}/@{module}" includes="target/@{id}-${version}.jar"/>
        <flattenmapper/>
      </copy>
    </sequential>
  </macrodef>

  <macrodef name="documented">
    <attribute name="id"/>
    <attribute name="module"/>
    <sequential>
      <artifact id="@{id}" module="@{module}"/>
      <jar destfile="${group}/@{id}/${version}/@{id}-${version}-sources.jar" basedir="${root}/@{module}/src/main/java"/>
      <javadoc sourcepath="${root}/@{module}/src/main/java" destdir="target/javadoc/@{id}" packagenames="org.cairn.*"
          classpathref="maven.test.classpath" encoding="UTF-8" docencoding="UTF-8" failonerror="true"
          additionalparam="-quiet -notimestamp -Xdoclint:reference -J-XX:TieredStopAtLevel=1"/>
      <jar destfile="${group}/@{id}/${version}/@{id}-${version}-javadoc.jar" basedir="target/javadoc/@{id}"/>
    </sequential>
  </macrodef>

  <target name="repository" unless="quick">
    <delete dir="target/repository"/>
    <artifact id="cairn-parent" module="."/>
    <artifact id="cairn-archetype" module="distributions/archetype"/>
    <documented id="cairn-api" module="api"/>
    <documented id="cairn-library" module="distributions/library"/>
    <documented id="cairn-test-kit" module="distributions/test-kit"/>
    <copy file="../library/target/features.xml"
        tofile="${group}/cairn-library/${version}/cairn-library-${version}-features.xml"/>
    <!-- The bundles of that feature. -->
    <copy todir="${group}">
      <fileset dir="${cairn}/bundles" includes="cairn-*.jar"/>
      <regexpmapper from="(.*)-${version}[.]jar" to="\1/${version}/\0"/>
    </copy>
    <checksum algorithm="SHA-1" fileext=".sha1">
      <fileset dir="target/repository"/>
    </checksum>
  </target>

  <target name="archive" depends="repository" unless="quick">
    <tar destfile="../app/target/cairn-${version}.tar.gz" compression="gzip" longfile="posix">
      <tarfileset dir="${cairn}" prefix="cairn-${version}" excludes="bin/cairn, lib/classes/**"/>
      <tarfileset dir="${cairn}" prefix="cairn-${version}" includes="bin/cairn" filemode="755"/>
      <tarfileset dir="target" prefix="cairn-${version}" includes="repository/**, index.xml"/>
      <tarfileset dir=".." prefix="cairn-${version}" includes="examples/**" excludes="**/target/**"/>
    </tar>
  </target>
</project>
