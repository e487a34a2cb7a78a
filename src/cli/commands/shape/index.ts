import type { AddCommand } from '../../command.ts';

export const commands: AddCommand[] = [];
