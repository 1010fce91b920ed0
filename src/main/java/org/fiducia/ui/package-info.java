/**
 * The pages. They hold no rule of their own: a page shows what the services let its visitor see. Pages link to each
 * other by the addresses in {@link org.fiducia.ui.parts.Addresses}, so that their packages stay independent.
 */
package org.fiducia.ui;
