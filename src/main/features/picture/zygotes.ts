// Chromium forks the GPU process from one zygote and the pages' processes from another. It replaces
// neither, and Electron tells nothing of them.
import { childrenOf, readProcessFile } from '../../platform/linux/process-state.ts';

export interface Zygote {
  pid: number;
  forks: 'gpu' | 'pages';
}

const isNamespaceInit = (pid: number): boolean =>
  /^NSpid:.*\d\t1$/m.test(readProcessFile(pid, 'status'));

export function findZygotes(): Zygote[] {
  return childrenOf(process.pid).flatMap((child) => {
    const command = readProcessFile(child, 'cmdline');
    if (!command.includes('--type=zygote')) return [];
    // With the sandbox on, the zygote is the first child of a PID namespace's init, which may
    // itself be the child of the setuid helper.
    let pid: number | undefined = child;
    if (readProcessFile(pid, 'comm') === 'chrome-sandbox\n') [pid] = childrenOf(pid);
    if (pid && isNamespaceInit(pid)) [pid] = childrenOf(pid);
    return pid ? { pid, forks: command.includes('--no-zygote-sandbox') ? 'gpu' : 'pages' } : [];
  });
}
