<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the application's bundles into the library, and lists them as a feature of Apache Karaf. -->
<project default="feature">
  <property name="resolved" location="../app/target/resolved/export/batch"/>
  <property name="packed" location="target/classes/org/cairn/library/bundles"/>

  <target name="pack">
    <sync todir="${packed}">
      <fileset dir="${resolved}" includes="*.jar"/>
    </sync>
    <pathconvert property="names" pathsep="&#10;">
      <sort>
        <fileset dir="${resolved}" includes="*.jar"/>
      </sort>
      <flattenmapper/>
    </pathconvert>
    <echo file="${packed}/list.txt" message="${names}&#10;"/>
  </target>

  <target name="feature" depends="pack">
    <pathconvert property="own" pathsep="&#10;">
      <sort>
        <fileset dir="${resolved}" includes="cairn-*.jar"/>
      </sort>
      <chainedmapper>
        <flattenmapper/>
        <globmapper from="*-${version}.jar" to="    &lt;bundle&gt;mvn:org.cairn/*/${version}&lt;/bundle&gt;"/>
      </chainedmapper>
    </pathconvert>
    <!-- Karaf brings Declarative Services and what that needs. The others' coordinates are read off their paths. -->
    <pathconvert property="foreign" pathsep="|">
      <fileset dir="${resolved}" includes="*.jar" excludes="cairn-*, org.apache.felix.*, org.osgi.*"/>
      <flattenmapper/>
    </pathconvert>
    <pathconvert property="paths" refid="maven.compile.classpath" pathsep="&#10;" dirsep="/">
      <map from="${local}/" to=""/>
    </pathconvert>
    <loadresource property="others">
      <propertyresource name="paths"/>
      <filterchain>
        <linecontainsregexp>
          <regexp pattern="/(${foreign})$"/>
        </linecontainsregexp>
        <tokenfilter>
          <replaceregex pattern="/(?=.*/.*/.*/)" replace="." flags="g"/>
          <replaceregex pattern="(.*)/.*" replace="    &lt;bundle dependency=&quot;true&quot;&gt;mvn:\1&lt;/bundle&gt;"/>
        </tokenfilter>
      </filterchain>
    </loadresource>
    <copy file="src/karaf/features.xml" todir="target" overwrite="true">
      <filterchain>
        <expandproperties/>
      </filterchain>
    </copy>
  </target>
</project>
