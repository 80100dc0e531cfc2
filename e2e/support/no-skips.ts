import type { FullResult, Reporter, TestCase, TestResult } from '@playwright/test/reporter';

/** Fails a run in which any test was skipped, and closes it with the plain count. */
export default class NoSkips implements Reporter {
  private readonly counts = { passed: 0, failed: 0, skipped: 0 };

  onTestEnd(_test: TestCase, { status }: TestResult) {
    this.counts[status === 'passed' || status === 'skipped' ? status : 'failed']++;
  }

  async onEnd({ status }: FullResult) {
    const { passed, failed, skipped } = this.counts;
    console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
    return { status: skipped > 0 ? ('failed' as const) : status };
  }
}
