// Keeps apart the constant indices of an array, and the constant keys of a map: literals and enum constants.
//
// A get with a constant key moves to a field of its own if every put to its containers is known. Those with the same
// key, or with one that is not constant, then write that field as well. So the order of execution plays no part, and
// every other get still sees all that was put.
#pragma once

namespace jpta {

class Parts;

void separate_keys(Parts& builder);  // once nothing else is added, the filters are evaluated and the tables sorted

}  // namespace jpta
