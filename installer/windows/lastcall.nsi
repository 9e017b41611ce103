; Installs Lastcall for one user, without administrator's rights. package.sh gives VERSION, STAGE, REMOVALS and OUTPUT.

Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID zlib

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Lastcall"
!define RUN_KEY "Software\Microsoft\Windows\CurrentVersion\Run"
!define QUERY_LIMITED_INFORMATION 0x1000
; In quarters of a second: how long a shutdown may take before the user is asked.
!define PATIENCE 480

Name Lastcall
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Lastcall"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName Lastcall
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey FileDescription "Lastcall setup"
VIAddVersionKey LegalCopyright "See LICENSE.txt"

!include LogicLib.nsh
!include MUI2.nsh
!define MUI_ICON lastcall.ico
!define MUI_UNICON lastcall.ico
!define MUI_FINISHPAGE_RUN "$INSTDIR\lastcall-tray.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Sends what a plain taskkill sends to each process of this program in $INSTDIR. They then shut down in order.
!macro AskToClose program
    StrCpy $0 0
    ${Do}
        FindWindow $0 LastcallSessionWindow "" 0 $0
        ${IfThen} $0 = 0 ${|} ${Break} ${|}
        System::Call 'user32::GetWindowThreadProcessId(p r0, *i .r1)'
        System::Call 'kernel32::OpenProcess(i ${QUERY_LIMITED_INFORMATION}, i 0, i r1) p .r2'
        System::Call 'kernel32::QueryFullProcessImageNameW(p r2, i 0, w .r3, *i ${NSIS_MAX_STRLEN})'
        System::Call 'kernel32::CloseHandle(p r2)'
        ${If} $3 == "$INSTDIR\${program}"
            System::Call 'user32::PostMessageW(p r0, i ${WM_CLOSE}, p 0, p 0)'
        ${EndIf}
    ${Loop}
!macroend

; Sets $5 if the program runs, which is when its file cannot be written.
!macro NoteIfRunning program
    ${If} ${FileExists} "$INSTDIR\${program}"
        ClearErrors
        FileOpen $0 "$INSTDIR\${program}" a
        ${If} ${Errors}
            StrCpy $5 "${program}"
        ${Else}
            FileClose $0
        ${EndIf}
    ${EndIf}
!macroend

; Nothing is ever killed: if Lastcall does not end, nothing is changed.
!macro ShutDownLastcall
    DetailPrint "Shutting down what Lastcall is running"
    StrCpy $4 0
    ${Do}
        StrCpy $5 ""
        !insertmacro AskToClose lastcall-tray.exe
        !insertmacro AskToClose lastcall.exe
        !insertmacro NoteIfRunning lastcall-keeper.exe
        !insertmacro NoteIfRunning lastcall.exe
        !insertmacro NoteIfRunning lastcall-tray.exe
        ${IfThen} $5 == "" ${|} ${Break} ${|}
        Sleep 250
        IntOp $4 $4 + 1
        ${If} $4 >= ${PATIENCE}
            StrCpy $4 0
            MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$5 is still running. Wait for it?" /SD IDCANCEL IDRETRY +2
            Abort "$5 is still running, so nothing was changed."
        ${EndIf}
    ${Loop}
!macroend

Section
    !insertmacro ShutDownLastcall
    SetOutPath "$INSTDIR"
    File /r "${STAGE}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\Lastcall.lnk" "$INSTDIR\lastcall-tray.exe"

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName Lastcall
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\lastcall-tray.exe"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

; Settings, logs and reports stay.
Section Uninstall
    !insertmacro ShutDownLastcall
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Lastcall.lnk"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    ReadRegStr $0 HKCU "${RUN_KEY}" Lastcall
    ${If} $0 == '"$INSTDIR\lastcall-tray.exe" --background'
        DeleteRegValue HKCU "${RUN_KEY}" Lastcall
    ${EndIf}
SectionEnd
