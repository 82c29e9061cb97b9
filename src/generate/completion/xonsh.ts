import { COMPLETION_REQUEST } from '../model/controls.js';

export const xonsh = (name: string, id: string): string => `from xonsh.completers.completer import add_one_completer
from xonsh.completers.tools import contextual_command_completer

@contextual_command_completer
def ${id}(context):
    import json, os, subprocess
    from xonsh.completers.tools import RichCompletion
    words = [word.value for word in context.args[:context.arg_index]]
    if not words or os.path.basename(words[0]) != ${JSON.stringify(name)} or words[-1].endswith(('<', '>')):
        return None
    request = [os.path.expanduser(words[0]), '${COMPLETION_REQUEST}', 'xonsh', *words[1:], '+' + context.prefix]
    try:
        answer = subprocess.run(request, env=__xonsh__.env.detype(), stdin=subprocess.DEVNULL, capture_output=True)
        replies = json.loads(answer.stdout)
    except (OSError, ValueError):
        replies = []
    if not replies:
        raise StopIteration  # Otherwise xonsh would offer files and Python's names.
    return {
        RichCompletion(reply['value'] + reply['suffix'], len(context.raw_prefix), reply['display'],
                       reply['description'], append_closing_quote=False)
        for reply in replies
    }

add_one_completer('${id}', ${id}, '>skip')
`;
