// Two calibrated cameras see five points. How does the second stand to the first?
#pragma once

#include <Eigen/Geometry>
#include <Eigen/QR>
#include <array>
#include <string>
#include <zerodim/system.hpp>

#include "scene.hpp"

namespace problems {

/// The five points leave the matrices E = x X + y Y + z Z + W. An essential one has
/// 2 E E^T E = trace(E E^T) E and det E = 0: ten cubics in three unknowns.
inline zerodim::System five_point_system() {
  const std::vector<zerodim::Polynomial> unknowns = zerodim::variables({"x", "y", "z"});
  std::vector<zerodim::Polynomial> parameters;
  std::array<std::array<zerodim::Polynomial, 3>, 3> e;
  for (std::size_t k = 0; k < 36; ++k) {
    const std::size_t row = k % 9 / 3;
    const std::size_t column = k % 3;
    const auto [entry] = zerodim::variables("XYZW"[k / 9] + std::to_string(10 * row + column + 11));
    parameters.push_back(entry);
    e[row][column] += k < 27 ? entry * unknowns[k / 9] : entry;
  }
  const auto dot = [&](int i, int j) { return e[i][0] * e[j][0] + e[i][1] * e[j][1] + e[i][2] * e[j][2]; };
  const zerodim::Polynomial trace = dot(0, 0) + dot(1, 1) + dot(2, 2);
  std::vector<zerodim::Polynomial> equations;
  zerodim::Polynomial determinant;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      equations.push_back(2 * (dot(i, 0) * e[0][j] + dot(i, 1) * e[1][j] + dot(i, 2) * e[2][j]) -
                          trace * e[i][j]);
    }
    determinant += e[0][i] * (e[1][(i + 1) % 3] * e[2][(i + 2) % 3] - e[1][(i + 2) % 3] * e[2][(i + 1) % 3]);
  }
  equations.push_back(determinant);
  return zerodim::System(equations, unknowns, parameters);
}

using Rays = Eigen::Matrix<double, 3, 5>;
/// X, Y, Z and W, each by rows in one column. Its data are the parameters.
using NullSpace = Eigen::Matrix<double, 9, 4>;

/// An orthonormal basis of the matrices with second^T E first = 0 for each pair of rays.
inline NullSpace epipolar_null_space(const Rays& first, const Rays& second) {
  Eigen::Matrix<double, 9, 5> constraints;
  for (int k = 0; k < 5; ++k) {
    for (int row = 0; row < 3; ++row) constraints.col(k).segment<3>(3 * row) = second(row, k) * first.col(k);
  }
  const Eigen::Matrix<double, 9, 9> basis = constraints.householderQr().householderQ();
  // A plain motion, such as one along an axis, can leave no part of W in the true matrix, which puts its root
  // at infinity. An arbitrary reflection of the basis prevents that.
  const Eigen::Vector4d normal = Eigen::Vector4d(0.31, -0.73, 0.47, 0.59).normalized();
  return basis.rightCols<4>() * (Eigen::Matrix4d::Identity() - 2 * normal * normal.transpose());
}

struct TwoViews {
  Rays first;
  Rays second;
  /// By rows, and of norm 1.
  Eigen::Matrix<double, 9, 1> essential;
};

/// The second camera is about one unit away and turned by up to a radian; the points are 2 to 10 units away.
inline TwoViews random_views(Dice& dice) {
  const auto direction = [&] {
    return Eigen::Vector3d{dice.between(-1, 1), dice.between(-1, 1), dice.between(-1, 1)}.normalized();
  };
  const Eigen::Vector3d axis = direction();
  const Eigen::Matrix3d rotation = Eigen::AngleAxisd(dice.between(-1, 1), axis).toRotationMatrix();
  const Eigen::Vector3d shift = direction();
  TwoViews views;
  for (int k = 0; k < 5; ++k) {
    Eigen::Vector3d point{dice.between(-1, 1), dice.between(-1, 1), 1};
    point *= dice.between(2, 10);
    views.first.col(k) = point.normalized();
    views.second.col(k) = (rotation * point + shift).normalized();
  }
  for (int column = 0; column < 3; ++column) {
    const Eigen::Vector3d product = shift.cross(rotation.col(column));
    for (int row = 0; row < 3; ++row) views.essential[3 * row + column] = product[row];
  }
  views.essential.normalize();
  return views;
}

inline Scene five_point_scene(Dice& dice) {
  const TwoViews views = random_views(dice);
  const NullSpace basis = epipolar_null_space(views.first, views.second);
  const Eigen::Vector4d weights = basis.transpose() * views.essential;
  return {{basis.data(), basis.data() + basis.size()},
          {weights[0] / weights[3], weights[1] / weights[3], weights[2] / weights[3]}};
}

}  // namespace problems
