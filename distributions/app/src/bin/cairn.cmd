@echo off
rem Starts Cairn on Windows, where it is untested. JAVA_HOME chooses the Java runtime, and CAIRN_JAVA_OPTS is passed to it.
setlocal

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
set "jar=%~dp0..\lib\batch.jar"
if "%~1"=="run" set "jar=%~dp0..\lib\launcher.jar"
if "%~1"=="ctl" set "jar=%~dp0..\lib\ctl.jar"

"%java%" -Djava.awt.headless=true -Dsun.misc.unsafe.memory.access=allow %CAIRN_JAVA_OPTS% -jar "%jar%" %*
exit /b %ERRORLEVEL%
