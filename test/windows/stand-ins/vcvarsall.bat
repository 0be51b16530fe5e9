@echo off
rem A stand-in. As with the real one, an inherited toolset beats the default, and a failure is only words.
echo %* >>C:\vcvarsall-calls.txt
echo ** Developer Command Prompt of a stand-in
if "%VSCMD_SKIP_SENDTELEMETRY%"=="" echo [ERROR:vcvarsall.bat] The real one would have started powershell.exe
set VSCMD_ARG_HOST_ARCH=x64
set VSCMD_ARG_TGT_ARCH=
if "%1"=="x64" set VSCMD_ARG_TGT_ARCH=x64
if "%1"=="x64_x86" set VSCMD_ARG_TGT_ARCH=x86
if "%1"=="x64_arm64" set VSCMD_ARG_TGT_ARCH=arm64
if "%VSCMD_ARG_TGT_ARCH%"=="" echo [ERROR:vcvarsall.bat] Invalid argument found : %1
if "%VCToolsVersion%"=="" set /p VCToolsVersion=<Microsoft.VCToolsVersion.default.txt
if "%2"=="-vcvars_ver" set VCToolsVersion=%3
if not exist ..\..\..\Common7 echo [ERROR:team_explorer.bat] Directory not found
if exist ..\..\Tools\MSVC\%VCToolsVersion%\include goto found
echo [ERROR:vcvars.bat] Toolset directory for version '%VCToolsVersion%' was not found.
exit /b 0

:found
cd ..\..\Tools\MSVC\%VCToolsVersion%
set "WindowsSdkDir=C:\Program Files (x86)\Windows Kits\10\"
set WindowsSDKVersion=10.0.26100.0\
set "INCLUDE=%WindowsSdkDir%Include\%WindowsSDKVersion%ucrt;%WindowsSdkDir%Include\%WindowsSDKVersion%um;%INCLUDE%"
set "LIB=%WindowsSdkDir%Lib\%WindowsSDKVersion%um;%LIB%"
rem Only a loop's variable carries a percent sign through Wine's cmd.
for %%i in (.) do set "VCToolsInstallDir=%%~fi\"
for %%i in (.) do set "INCLUDE=%%~fi\include;%INCLUDE%"
for %%i in (.) do set "LIB=%%~fi\lib\%VSCMD_ARG_TGT_ARCH%;%LIB%"
for %%i in (.) do set "Path=%%~fi\bin\HostX64\%VSCMD_ARG_TGT_ARCH%;%%~fi\bin\HostX64\x64;%Path%"
echo [vcvarsall.bat] Environment initialized for: '%1'
