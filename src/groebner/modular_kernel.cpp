#include "groebner/modular_kernel.hpp"

namespace zerodim::core {

void modular_axpy(Isa isa, const PrimeField& field, Accumulator* sums, Residue factor, const Residue* x,
                  std::size_t size) {
  dispatch(isa, [&]<Isa kChosen> { ModularKernel<kChosen>::axpy(field, sums, factor, x, size); });
}

void modular_scale(Isa isa, const PrimeField& field, const Accumulator* x, Residue factor, Residue* products,
                   std::size_t size) {
  dispatch(isa, [&]<Isa kIsa> { ModularKernel<kIsa>::scale(field, x, factor, products, size); });
}

Residue modular_dot(Isa isa, const PrimeField& field, const Residue* x, const Residue* y, std::size_t size) {
  return dispatch(isa, [&]<Isa kChosen> { return ModularKernel<kChosen>::dot(field, x, y, size); });
}

}  // namespace zerodim::core
