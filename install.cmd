@echo off
rem Double-click this file to install or update QuakeSheet for Excel. It needs no administrator.
rem Until Python is there it speaks both languages, in ASCII, which every code page shows alike.
rem No block is in parentheses, because a path with one of its own would close it.
setlocal DisableDelayedExpansion
title QuakeSheet
set "VERSION_OF_UV=0.13.15"
set "WINDOWS_TOOLS=%SystemRoot%\System32"
set "FOLDER_OF_UV=%LOCALAPPDATA%\quakesheet\uv-%VERSION_OF_UV%"
if not defined UV_TOOL_DIR set "UV_TOOL_DIR=%APPDATA%\uv\tools"
if not defined UV_TOOL_BIN_DIR set "UV_TOOL_BIN_DIR=%USERPROFILE%\.local\bin"

rem Opened from inside a zip, this file is copied alone to a temporary folder.
if not exist "%~dp0pyproject.toml" goto in_a_zip
"%WINDOWS_TOOLS%\tasklist.exe" /nh /fi "imagename eq excel.exe" /fi "username eq %USERNAME%" >"%TEMP%\quakesheet-tasks.txt"
for /f "usebackq" %%p in ("%TEMP%\quakesheet-tasks.txt") do if /i "%%p"=="excel.exe" goto excel_is_open

if exist "%FOLDER_OF_UV%\uv.exe" goto install
echo Downloading uv. / Descargando uv.
if not exist "%FOLDER_OF_UV%" mkdir "%FOLDER_OF_UV%"
rem From inside the folder, because curl and tar may garble a path with accents.
pushd "%FOLDER_OF_UV%"
if %errorlevel% neq 0 goto failed
"%WINDOWS_TOOLS%\curl.exe" --fail --location --retry 3 --progress-bar --output uv.zip https://github.com/astral-sh/uv/releases/download/%VERSION_OF_UV%/uv-x86_64-pc-windows-msvc.zip
if %errorlevel% neq 0 goto failed
"%WINDOWS_TOOLS%\tar.exe" -xf uv.zip uv.exe
if %errorlevel% neq 0 goto damaged_download
del uv.zip
popd

:install
echo Installing Python and QuakeSheet takes some minutes. / Instalar Python y QuakeSheet tarda unos minutos.
pushd "%~dp0"
if %errorlevel% neq 0 goto failed
rem A managed Python, because Excel cannot see what the Store's writes. x86-64 even on ARM, for OpenSees.
"%FOLDER_OF_UV%\uv.exe" tool install --reinstall --system-certs --managed-python --python cpython-3.12-windows-x86_64-none .
if %errorlevel% neq 0 goto failed
popd
rem So that the commands uv and quakesheet work in a terminal.
if not exist "%UV_TOOL_BIN_DIR%\uv.exe" copy "%FOLDER_OF_UV%\uv.exe" "%UV_TOOL_BIN_DIR%\uv.exe" >nul
"%FOLDER_OF_UV%\uv.exe" tool update-shell --quiet

rem Not uv's --compile-bytecode, which writes none under a user name with accents. The doctor compiles the libraries.
set "PACKAGES=%UV_TOOL_DIR%\quakesheet\Lib\site-packages"
"%UV_TOOL_DIR%\quakesheet\Scripts\python.exe" -I -m compileall -q "%PACKAGES%\quakesheet" "%PACKAGES%\quakesheet_addin"
"%UV_TOOL_DIR%\quakesheet\Scripts\quakesheet.exe" install
if %errorlevel% neq 0 goto stopped
rem The doctor's small building leaves the solver compiled.
echo Wait while the solver is compiled and tested. / Espere mientras se compila y se prueba el solucionador.
"%UV_TOOL_DIR%\quakesheet\Scripts\quakesheet.exe" doctor
if %errorlevel% neq 0 goto stopped
pause
exit /b 0

:in_a_zip
echo Right-click the zip file and choose Extract All. Then double-click install.cmd in the new folder.
echo Haga clic derecho en el archivo zip y elija Extraer todo. Luego abra install.cmd en la carpeta nueva.
goto stopped

:excel_is_open
echo Close every window of Excel, and double-click install.cmd again.
echo Cierre todas las ventanas de Excel y vuelva a abrir install.cmd.
goto stopped

:damaged_download
if exist uv.exe del uv.exe
:failed
echo QuakeSheet was not installed; the cause is above. Check the internet connection, and try again.
echo No se pudo instalar QuakeSheet; la causa aparece arriba. Revise el acceso a internet y vuelva a intentarlo.

:stopped
pause
exit /b 1
