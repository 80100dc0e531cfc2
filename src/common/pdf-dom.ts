// What a page's world and the preload's tell each other of PDFs. Only an event can carry a Blob.

/** An attribute of the viewer's root element. */
export const VIEWER_MARK = 'data-mullion-pdf';
/** To the preload. `data` is the Blob, and `lastEventId` its URL. */
export const BLOB_MADE = 'mullion-pdf-made';
/** From the viewer. The preload cancels it if the Blob will come. */
export const BLOB_WANTED = 'mullion-pdf-wanted';
/** To the viewer. `data` is the Blob. */
export const BLOB_GIVEN = 'mullion-pdf-given';
