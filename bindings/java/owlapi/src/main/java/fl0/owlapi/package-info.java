/**
 * fl0 as an OWL API reasoner: alone through {@link fl0.owlapi.Fl0ReasonerFactory}, or in front of a
 * reasoner for all of OWL 2 through {@link fl0.owlapi.HybridReasonerFactory}.
 *
 * <p>One source builds for OWL API 4.5 and 5.1, so it uses only methods that both have.
 */
package fl0.owlapi;
