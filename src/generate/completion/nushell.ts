import { COMPLETION_REQUEST } from '../model/controls.js';
import { nushellText } from './quote.js';

// Nushell has one completer for all external programs, so the one that was there is still asked about the others.
export const nushell = (name: string): string => `$env.config.completions.external.completer = do {
  let others = $env.config.completions.external.completer?
  {|spans|
    let program = $spans.0 | str trim --left --char '^'
    if ($program | path basename) == ${nushellText(name)} {
      let path = if $program starts-with '~' { $program | path expand } else { $program }
      let request = [${COMPLETION_REQUEST} nushell ...($spans | skip 1 | drop 1) $"+($spans | last)"]
      let replies = try { ^$path ...$request | complete | get stdout | from json | default [] } catch { [] }
      $replies | each {|reply| { value: ($reply.value + $reply.suffix), description: $reply.description } }
    } else if $others != null {
      do $others $spans
    }
  }
}
`;
