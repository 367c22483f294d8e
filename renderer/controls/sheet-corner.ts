import type { Component, InjectionKey } from 'vue';

/** A modal sheet makes the rest of the window dead. Whatever must still work is provided under this key, and every sheet shows it. */
export const SHEET_CORNER: InjectionKey<Component> = Symbol('sheet corner');
