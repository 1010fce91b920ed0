/** The pages for uploading and reviewing scans. */
package org.fiducia.ui.scans;
