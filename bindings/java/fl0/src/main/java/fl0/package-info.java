/**
 * A reasoner for OWL 2. Start at {@link fl0.Reasoner}.
 *
 * <p>Terms, options and results are immutable values: they belong to no reasoner, and stay valid
 * after it is edited or closed. No method takes or returns null unless it says so.
 */
package fl0;
