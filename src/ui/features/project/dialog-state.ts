import { create } from 'zustand';

export const useSaveDialog = create(() => ({ open: false }));

export const showSaveDialog = (open = true): void => useSaveDialog.setState({ open });
