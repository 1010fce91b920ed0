/** The demo's synthetic ECGs, simulated referees and example studies, which enter through the services. */
package org.fiducia.demo;
