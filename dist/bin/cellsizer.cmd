@echo off
rem Runs the jar in ..\lib.
setlocal
set "CELLSIZER_JAVA=java"
if defined JAVA_HOME set "CELLSIZER_JAVA=%JAVA_HOME%\bin\java"
set "CELLSIZER_JARS=%~dp0..\lib\cellsizer.jar"
if defined CELLSIZER_CLASSPATH set "CELLSIZER_JARS=%CELLSIZER_JARS%;%CELLSIZER_CLASSPATH%"
"%CELLSIZER_JAVA%" -XX:+UseParallelGC -Xmn64m --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %JAVA_OPTS% -cp "%CELLSIZER_JARS%" org.cellsizer.cli.Main %*
if %ERRORLEVEL% equ 9009 (
  echo error: java was not found; install Java 17 or later 1>&2
  exit /b 2
)
exit /b %ERRORLEVEL%
