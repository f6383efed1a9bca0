<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays the resolved bundles out as target/cairn, and adds its documents. -->
<project default="documents">
  <property name="cairn" location="target/cairn"/>
  <property name="resolved" location="target/resolved/export"/>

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
    <manifestclasspath property="client" jarfile="${cairn}/lib/ctl.jar">
      <classpath>
        <fileset dir="${cairn}" includes="lib/felix.jar"/>
        <fileset dir="${cairn}/bundles"
          includes="*cairn?api* **/*control* *commands* *mapper* *text* *picocli* *jackson?core*"/>
      </classpath>
    </manifestclasspath>
    <jar destfile="${cairn}/lib/ctl.jar">
      <manifest>
        <attribute name="Main-Class" value="org.cairn.runtime.control.CtlMain"/>
        <attribute name="Class-Path" value="${client}"/>
      </manifest>
    </jar>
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
