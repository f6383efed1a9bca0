<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays the resolved bundles out as target/cairn, and adds its documents. -->
<project default="documents">
  <property name="cairn" location="target/cairn"/>
  <property name="resolved" location="target/resolved/export"/>

  <!-- A jar that starts the launcher with some bundles on the class path. -->
  <macrodef name="entry-point">
    <attribute name="name"/>
    <attribute name="bundles"/>
    <sequential>
      <manifestclasspath property="@{name}.path" jarfile="${cairn}/lib/@{name}.jar">
        <classpath>
          <filelist dir="${cairn}/lib" files="launcher.jar felix.jar"/>
          <sort>
            <fileset dir="${cairn}/bundles" includes="@{bundles}"/>
          </sort>
        </classpath>
      </manifestclasspath>
      <manifest file="target/launcher/META-INF/MANIFEST.MF" mode="update">
        <attribute name="Class-Path" value="${@{name}.path}"/>
      </manifest>
      <jar destfile="${cairn}/lib/@{name}.jar" manifest="target/launcher/META-INF/MANIFEST.MF"/>
    </sequential>
  </macrodef>

  <target name="folder">
    <delete dir="${cairn}"/>
    <copy file="${launcher}" tofile="${cairn}/lib/launcher.jar"/>
    <copy file="${framework}" tofile="${cairn}/lib/felix.jar"/>
    <copy todir="${cairn}/bundles">
      <fileset dir="${resolved}/batch"/>
    </copy>
    <copy todir="${cairn}/bundles/run">
      <fileset dir="${resolved}/run">
        <present present="srconly" targetdir="${resolved}/batch"/>
      </fileset>
    </copy>
    <unzip src="${launcher}" dest="target/launcher">
      <patternset includes="META-INF/MANIFEST.MF"/>
    </unzip>
    <entry-point name="batch" bundles="*.jar"/>
    <entry-point name="ctl" bundles="*cairn?api* *control* *commands* *mapper* *text* *picocli* *jackson?core*"/>
    <copy todir="${cairn}">
      <fileset dir="src"/>
    </copy>
    <chmod file="${cairn}/bin/cairn" perm="755"/>
  </target>

  <target name="documents" depends="folder" unless="quick">
    <copy todir="${cairn}">
      <fileset dir="../.." includes="README.md docs/**"/>
    </copy>
    <java sourcefile="Notices.java" fork="true" failonerror="true">
      <arg value="${cairn}"/>
    </java>
    <mkdir dir="target/completion"/>
    <exec executable="${cairn}/bin/cairn" output="target/completion/cairn" logError="true" failonerror="true">
      <env key="JAVA_HOME" value="${java.home}"/>
      <arg value="completion"/>
    </exec>
    <gzip src="debian/cairn.1" destfile="target/cairn.1.gz"/>
  </target>
</project>
