import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';

/** The official client, connected to `main.mjs --mcp` in `folder`. */
export async function connect(folder, args = [], env = {}, options = {}) {
  const client = new Client({ name: 'test', version: '1' }, options);
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: ['main.mjs', ...args, '--mcp'],
    cwd: folder.dir,
    env: { HOME: folder.path('home'), ...env },
    stderr: 'pipe',
  });
  await client.connect(transport);
  const call = (name, given) => client.callTool({ name, arguments: given });
  const valuesOf = async (name, given) => JSON.parse((await call(name, given)).content[0].text);
  return { client, transport, call, valuesOf };
}
