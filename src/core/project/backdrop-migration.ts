import { pictureBytes } from '../formats/data-url.ts';
import type { JsonObject } from '../formats/text/versioned-json.ts';
import { fingerprintOf } from '../model/sameness.ts';

/** Version 1 held the sweep's picture as a data URL among the settings. Its bytes move to `embedded`, by file id. */
export function withBackdropAsAsset(record: JsonObject): JsonObject {
  const settings = Object(record.settings);
  const { name, url, ...edges } = Object(settings.exploration?.sweep?.image);
  const bytes = typeof url === 'string' && pictureBytes(url);
  if (!bytes) return record;
  const file = { id: fingerprintOf(url), name, size: bytes.length };
  const sweep = { ...settings.exploration.sweep, image: { file, ...edges } };
  return {
    ...record,
    settings: { ...settings, exploration: { ...settings.exploration, sweep } },
    embedded: new Map([[file.id, bytes]]),
  };
}
