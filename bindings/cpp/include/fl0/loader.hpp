// Reading OWL and OBO documents.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FL0_LOADER_HPP
#define FL0_LOADER_HPP

#include "reasoner.hpp"

namespace fl0 {

enum class Syntax : fl0_syntax {
    detect = FL0_SYNTAX_DETECT,
    rdf_xml = FL0_SYNTAX_RDF_XML,
    turtle = FL0_SYNTAX_TURTLE,
    n_triples = FL0_SYNTAX_N_TRIPLES,
    owl_xml = FL0_SYNTAX_OWL_XML,
    functional = FL0_SYNTAX_FUNCTIONAL,
    manchester = FL0_SYNTAX_MANCHESTER,
    obo = FL0_SYNTAX_OBO,
};

/// A reasoner for a document's axioms, and what else the document says.
struct Document {
    Reasoner reasoner;
    /// Empty if the ontology has none.
    std::string iri;
    Syntax syntax;
    /// For the user to see. The library never prints them.
    std::vector<std::string> warnings;
    /// Each name with the IRI that it stands for.
    std::vector<std::pair<std::string, std::string>> prefixes;
    std::shared_ptr<const fl0_document> handle;

    /// Reads Manchester syntax, with this document's prefixes.
    Concept parse_concept(const std::string &text) const {
        return reasoner.parse_concept(text, handle.get());
    }
    Role parse_role(const std::string &text) const {
        return reasoner.parse_role(text, handle.get());
    }
    Range<Axiom> parse_axioms(const std::string &text) const {
        return reasoner.parse_axioms(text, handle.get());
    }
};

/// Options and limits for reading, as fl0.h describes them under `fl0_loader_`. In a build without
/// the readers, loading throws `Error` with `Status::unsupported`.
class Loader {
public:
    Loader() : handle_(detail::take<fl0_loader>(fl0_loader_new)) {}

    Loader &set_syntax(Syntax syntax) { return set(fl0_loader_set_syntax, fl0_syntax(syntax)); }
    Loader &set_flip(bool on) { return set(fl0_loader_set_flip, on); }
    Loader &set_drop_outside(bool on) { return set(fl0_loader_set_drop_outside, on); }
    Loader &add_catalog(const std::string &path) {
        return set(fl0_loader_add_catalog, detail::c_string(path));
    }
    /// A file that is read as if the document imported it, such as RDF data.
    Loader &add_file(const std::string &path) {
        return set(fl0_loader_add_file, detail::c_string(path));
    }
    Loader &set_strict(bool on) { return set(fl0_loader_set_strict, on); }
    Loader &set_ignore_imports(bool on) { return set(fl0_loader_set_ignore_imports, on); }
    Loader &set_max_depth(std::uint32_t depth) { return set(fl0_loader_set_max_depth, depth); }
    Loader &set_max_entity_expansion(std::uint64_t bytes) {
        return set(fl0_loader_set_max_entity_expansion, bytes);
    }
    Loader &set_max_size(std::uint64_t bytes) { return set(fl0_loader_set_max_size, bytes); }

    Document load_path(const std::string &path, OptionalControl control = {}) const {
        return load(fl0_loader_load_path, detail::c_string(path), control.get());
    }

    Document load_bytes(std::string_view bytes, OptionalControl control = {}) const {
        return load(fl0_loader_load_bytes, bytes.data(), bytes.size(), control.get());
    }

    /// The C handle, which stays ours.
    fl0_loader *get() const noexcept { return handle_.get(); }

private:
    template <class Function, class Value>
    Loader &set(Function function, Value value) {
        detail::check(function(get(), value));
        return *this;
    }

    template <class Function, class... Arguments>
    Document load(Function function, Arguments... arguments) const {
        fl0_reasoner *reasoner = nullptr;
        auto read = detail::take<fl0_document>(function, get(), arguments..., &reasoner);
        Document document{
            Reasoner(reasoner),
            detail::get<const char *>(fl0_document_iri, read.get()),
            Syntax(detail::get<fl0_syntax>(fl0_document_syntax, read.get())),
            detail::strings(detail::get<const fl0_texts *>(fl0_document_warnings, read.get())),
            {},
            {},
        };
        const fl0_texts *names = nullptr;
        const auto *iris =
            detail::get<const fl0_texts *>(fl0_document_prefixes, read.get(), &names);
        for (std::size_t i = 0; i < fl0_texts_count(names); ++i) {
            document.prefixes.emplace_back(fl0_texts_get(names, i), fl0_texts_get(iris, i));
        }
        document.handle = std::move(read);
        return document;
    }

    detail::Owned<fl0_loader> handle_;
};

} // namespace fl0

#endif
