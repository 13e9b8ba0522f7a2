package org.cellsizer.delay.engine;

/**
 * Parallel fingers as one transistor between four nodes.
 *
 * @param group the index of its width
 * @param sign 1 for an NMOS and -1 for a PMOS
 * @param turnedShare the share of the fingers that have drain and source the other way round
 */
record Device(
    int group,
    int gate,
    int drain,
    int source,
    int bulk,
    double sign,
    double copies,
    double turnedShare,
    WidthBlend blend) {}
