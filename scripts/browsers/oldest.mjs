import manifest from '../../package.json' with { type: 'json' };

/** The oldest supported version of each browser, from the entries of the form "Safari >= 16.4" in package.json. */
export const OLDEST = manifest.browserslist.map((entry) => {
  const [name, version] = entry.split(' >= ');
  return { name, id: name.toLowerCase(), version };
});
