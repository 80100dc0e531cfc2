// Runs before each test file that shares its process, so that it finds nothing of the last one's.
import { vi } from 'vitest';

vi.useRealTimers();
vi.restoreAllMocks();
vi.resetModules();
