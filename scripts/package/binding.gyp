# zeromq's own build downloads vcpkg, and is unknown to @electron/rebuild. This compiles the same
# sources against the target's libzmq.
{
  'variables': {'pkg_config': '<!(echo "${PKG_CONFIG:-pkg-config}")'},
  'targets': [{
    'target_name': 'addon',
    'sources': ['<!@(find src -name "*.cc" ! -name "win_*")'],
    'include_dirs': ['node-addon-api'],
    'defines': ['NAPI_CPP_EXCEPTIONS', 'NAPI_VERSION=8'],
    'cflags_cc!': ['-fno-exceptions', '-fno-rtti'],
    'cflags_cc': ['-std=gnu++20', '-O2', '<!@(<(pkg_config) --cflags libzmq)'],
    'ldflags': ['-s'],
    'libraries': ['<!@(<(pkg_config) --libs libzmq)'],
  }],
}
