/** The REST routes, which translate between HTTP and the services and hold no rule of their own. */
package org.fiducia.api;
