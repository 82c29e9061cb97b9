// Knows encrypted values and files by their form, with no key.

const SOPS_VALUE = /^ENC\[AES256_GCM,data:[^,]*,iv:[^,]*,tag:[^,]*,type:\w+\]$/;
/** The shortest holds a public key, a nonce and a tag. */
const DOTENVX_VALUE = /^encrypted:[A-Za-z\d+/]{100,}={0,2}$/;
const SOPS_MAC = /^[ \t]*(?:"mac"|mac|sops_mac) *[:=] *"?ENC\[AES256_GCM,|"mac": *"ENC\[AES256_GCM,/m;

/** Whether `text` is that of a file which SOPS wrote, in any format. */
export const isSopsText = (text: string): boolean => text.includes('ENC[AES256_GCM,') && SOPS_MAC.test(text);

/** The tool that encrypted `text`, if it is ciphertext: one value, or a whole file. */
export function cipherOf(text: string): 'SOPS' | 'dotenvx' | undefined {
  if (text.length < 40) return undefined;
  return SOPS_VALUE.test(text) || isSopsText(text) ? 'SOPS' : DOTENVX_VALUE.test(text) ? 'dotenvx' : undefined;
}
