// fl0 for C++17: a reasoner for OWL 2 DL, header-only over fl0.h.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
//     fl0::Reasoner reasoner;
//     const auto A = reasoner.make_class("A"), B = reasoner.make_class("B");
//     const auto r = reasoner.make_role("r");
//     reasoner.add({A <= all(r, A), (A & all(r, A)) <= B});
//     reasoner.subsumes(A, B); // fl0::Answer::yes

#ifndef FL0_HPP
#define FL0_HPP

#include "fl0/loader.hpp"
#include "fl0/reasoner.hpp"

#endif
