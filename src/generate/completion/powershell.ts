import { COMPLETION_REQUEST } from '../model/controls.js';
import { powershellText } from './quote.js';

// PowerShell's own words end at a comma, so the script cuts the line itself. `$kept` is the start of the last word, which
// PowerShell will not replace. With no result it would offer files, and an empty one throws, so the word is given back.
export const powershell = (
  name: string,
): string => `Register-ArgumentCompleter -Native -CommandName ${powershellText(name)} -ScriptBlock {
  param($current, $commandAst, $cursor)
  $length = $cursor - $commandAst.Extent.StartOffset
  $line = $commandAst.Extent.Text.PadRight($length).Substring(0, $length) -replace '^[&.]\\s+'
  $quoted = '''((?:''''|[^''])*)''?|"((?:\`.|[^"])*)"?|(\`.)'
  $words = @([regex]::Matches($line, "(?:$quoted|\\S)+|\\s$") | ForEach-Object {
    [regex]::Replace($_.Value.TrimStart(), $quoted, { param($match)
      $single, $double, $escaped = $match.Groups[1..3].Value
      $single.Replace("''", "'") + ("$double$escaped" -replace '\`(.)', '$1')
    })
  })
  $typed, $piece = $words[-1], ($current -replace '^([''"])(.*)\\1$', '$2')
  $kept = if ($typed.EndsWith($piece)) { $typed.Substring(0, $typed.Length - $piece.Length).Replace("'", "''") }
  $before = @($words | Select-Object -Skip 1 | Select-Object -SkipLast 1)
  $request = @('${COMPLETION_REQUEST}', 'powershell') + $before + "+$typed"
  $encoding = [Console]::OutputEncoding
  try {
    [Console]::OutputEncoding = [System.Text.UTF8Encoding]::new($false)
    $replies = @(& $words[0] @request 2>$null)
  } catch { $replies = @() } finally { [Console]::OutputEncoding = $encoding }
  foreach ($reply in $replies) {
    $text, $label, $description = $reply -split "\`t"
    if ($kept) { $text = $text.Remove([int]$text.StartsWith("'"), $kept.Length) -replace '^''([\\w./=-]+)''$', '$1' }
    if ($text) { [System.Management.Automation.CompletionResult]::new($text, $label, 'ParameterValue', $description) }
  }
  if ($replies.Count -eq 0) { if ($current) { $current } else { ' ' } }
}
`;
