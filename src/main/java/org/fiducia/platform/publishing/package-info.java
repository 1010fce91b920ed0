/** Publishes releases as pages that need no login, and exports those as static folders. */
package org.fiducia.platform.publishing;
