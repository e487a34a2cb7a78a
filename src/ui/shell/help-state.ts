import { create } from 'zustand';

export const useHelp = create<{ readonly open: boolean }>(() => ({ open: false }));
export const showHelp = (open: boolean): void => useHelp.setState({ open });
