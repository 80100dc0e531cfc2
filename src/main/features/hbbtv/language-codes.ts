// HbbTV names languages by ISO 639-2, for which Intl has no way from a tag.

const CODES =
  'ar:ara bg:bul ca:cat cs:ces cy:cym da:dan de:deu el:ell en:eng es:spa et:est eu:eus fa:fas ' +
  'fi:fin fr:fra ga:gle gd:gla gl:glg he:heb hi:hin hr:hrv hu:hun id:ind is:isl it:ita ja:jpn ' +
  'ko:kor lt:lit lv:lav mi:mri ms:msa mt:mlt nb:nob nl:nld nn:nno no:nor pl:pol pt:por ro:ron ' +
  'ru:rus sk:slk sl:slv sq:sqi sr:srp sv:swe th:tha tr:tur uk:ukr vi:vie zh:zho';

/** English for an empty tag, and "undetermined" for a language that is not listed. */
export function threeLetterCode(tag: string): string {
  const [language = ''] = (tag || 'en').split('-');
  if (language.length === 3) return language;
  return new RegExp(`${language}:(\\w+)`).exec(CODES)?.[1] ?? 'und';
}
