/** The pages for uploading recordings and picking beats in them. */
package org.fiducia.ui.recordings;
