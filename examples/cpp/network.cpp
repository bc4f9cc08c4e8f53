// Handles that release themselves, and errors as exceptions.
//
//     cmake -B build && cmake --build build && build/network
#include <cstdint>
#include <iostream>
#include <memory>
#include <new>
#include <stdexcept>
#include <vector>

#include <vftswp/vftswp.h>

struct Release {
    void operator()(vftswp_context *context) const
    {
        vftswp_context_release(context);
    }
    void operator()(vftswp_domain *domain) const
    {
        vftswp_domain_release(domain);
    }
    void operator()(vftswp_points *points) const
    {
        vftswp_points_release(points);
    }
    void operator()(vftswp_spanner *spanner) const
    {
        vftswp_spanner_release(spanner);
    }
};

template <typename T> using Handle = std::unique_ptr<T, Release>;

class Context
{
  public:
    Context()
    {
        vftswp_context *context = nullptr;
        if (vftswp_context_create(&context) != VFTSWP_OK)
            throw std::bad_alloc();
        context_.reset(context);
    }

    // Calls a function that takes the context first.
    template <typename Function, typename... Arguments>
    void call(Function function, Arguments... arguments)
    {
        if (function(context_.get(), arguments...) != VFTSWP_OK)
            throw std::runtime_error(vftswp_context_error(context_.get()));
    }

    // The same, for one that gives a new handle last.
    template <typename T, typename Function, typename... Arguments>
    Handle<T> make(Function function, Arguments... arguments)
    {
        T *handle = nullptr;
        call(function, arguments..., &handle);
        return Handle<T>(handle);
    }

  private:
    Handle<vftswp_context> context_;
};

static void link_sites(Context &context, const vftswp_domain *domain, const std::vector<double> &xy)
{
    auto points = context.make<vftswp_points>(vftswp_points_create, domain, xy.data(), nullptr,
                                              xy.size() / 2);
    auto spanner = context.make<vftswp_spanner>(vftswp_spanner_build, points.get(), nullptr);
    std::vector<double> lengths(vftswp_spanner_edge_count(spanner.get()));
    std::vector<std::uint32_t> ends(2 * lengths.size());
    context.call(vftswp_spanner_get_edges, spanner.get(), 0, lengths.size(), ends.data(),
                 lengths.data(), nullptr);
    for (std::size_t i = 0; i < lengths.size(); i++)
        std::cout << ends[2 * i] << '-' << ends[2 * i + 1] << " length " << lengths[i] << '\n';
}

int main()
{
    Context context;
    auto corner = context.make<vftswp_domain>(vftswp_domain_from_wkt,
                                              "POLYGON ((0 0, 8 0, 8 4, 4 4, 4 8, 0 8, 0 0))");
    link_sites(context, corner.get(), {0, 1, 8, 1, 1, 8});
    try {
        link_sites(context, corner.get(), {0, 1, 7, 7});
    } catch (const std::runtime_error &error) {
        std::cout << "Refused: " << error.what() << '\n';
    }
}
