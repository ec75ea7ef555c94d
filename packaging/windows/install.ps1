# Adds this bundle, where it lies, to the user's Start menu and file associations. `install.ps1 -Remove` undoes that.
param([switch]$Remove)
$program = Join-Path $PSScriptRoot 'treeditor-window.exe'
$link = Join-Path ([Environment]::GetFolderPath('Programs')) 'treeditor.lnk'
$kind = 'HKCU:\Software\Classes\treeditor.conllu'
$openers = 'HKCU:\Software\Classes\.conllu\OpenWithProgids'

if ($Remove) {
    Remove-Item $link, $kind -Recurse -ErrorAction SilentlyContinue
    Remove-ItemProperty $openers 'treeditor.conllu' -ErrorAction SilentlyContinue
    return
}
$shortcut = (New-Object -ComObject WScript.Shell).CreateShortcut($link)
$shortcut.TargetPath = $program
$shortcut.Save()
New-Item $kind -Value 'CoNLL-U treebank' -Force | Out-Null
New-Item "$kind\shell\open\command" -Value "`"$program`" `"%1`"" -Force | Out-Null
if (-not (Test-Path $openers)) { New-Item $openers -Force | Out-Null }
Set-ItemProperty $openers 'treeditor.conllu' ''
