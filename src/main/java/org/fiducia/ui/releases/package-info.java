/** The pages for making and downloading releases. */
package org.fiducia.ui.releases;
