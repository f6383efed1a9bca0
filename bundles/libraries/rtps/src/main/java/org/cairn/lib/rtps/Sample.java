package org.cairn.lib.rtps;

/**
 * One message.
 *
 * @param writer where it came from
 * @param sequence its number there
 * @param inlineQos the parameters that came with it
 * @param payload its serialised form, from the encapsulation's header on; empty if it has none
 */
record Sample(Guid writer, long sequence, ParameterList inlineQos, byte[] payload) {}
