// A calibrated camera sees three known points. How far away is each?
#pragma once

#include <Eigen/Core>
#include <zerodim/system.hpp>

#include "scene.hpp"

namespace problems {

/// The law of cosines for each pair: c is the cosine between two rays, and s the squared distance between
/// their points.
inline zerodim::System three_point_system() {
  return zerodim::parse_system(R"(
    variables d1, d2, d3
    parameters c12, c13, c23, s12, s13, s23
    d1^2 + d2^2 - 2*c12*d1*d2 = s12
    d1^2 + d3^2 - 2*c13*d1*d3 = s13
    d2^2 + d3^2 - 2*c23*d2*d3 = s23
  )");
}

/// Both matrices have one point a column. The rays have length 1.
inline std::vector<double> three_point_parameters(const Eigen::Matrix3d& rays,
                                                  const Eigen::Matrix3d& points) {
  const auto cosine = [&](int i, int j) { return rays.col(i).dot(rays.col(j)); };
  const auto square = [&](int i, int j) { return (points.col(i) - points.col(j)).squaredNorm(); };
  return {cosine(0, 1), cosine(0, 2), cosine(1, 2), square(0, 1), square(0, 2), square(1, 2)};
}

/// Points at depths from 2 to 10 in a view of 90 degrees.
inline Scene three_point_scene(Dice& dice) {
  Eigen::Matrix3d points;
  for (int k = 0; k < 3; ++k) {
    points.col(k) = Eigen::Vector3d{dice.between(-1, 1), dice.between(-1, 1), 1};
    points.col(k) *= dice.between(2, 10);
  }
  const Eigen::RowVector3d distances = points.colwise().norm();
  return {three_point_parameters(points.colwise().normalized(), points),
          {distances[0], distances[1], distances[2]}};
}

}  // namespace problems
